"""The earlier name of `coverage.CoverageMetric`."""

from assistant.replay.coverage import CoverageMetric as Yardstick

__all__ = ["Yardstick"]
