import re
from datetime import datetime
from zoneinfo import ZoneInfo

import numpy as np

from assistant.pages.blocks import Figure, Headlines, Page, Table, Text
from assistant.pages.charts import Bar, BarChart, LineChart, Mark, Series
from assistant.pages.html import page_html
from assistant.pages.maps import PLAIN, WARM, CityMap, Layer, Pin
from assistant.pages.scales import clock_ticks, round_ticks
from assistant.pages.terminal import print_page
from tests.support.towns import high_street, town

NASTY = '<script>"[/bold] [E12]\x1b[2J'


def everything(text):
    layer = Layer(text, np.arange(28.0), [("H1", "H3")], [Pin(0, 0.02, text)])
    blocks = [
        Text(text, [text]),
        Headlines([Figure(text, text, text)]),
        Table(text, [text], [[text]], text, strong={(0, 0)}),
        LineChart(text, [Series(text, [0, 1], [1, 2])] * 2, text, text, text, [Mark(text, 1, 1)]),
        BarChart(text, [Bar(text, 1, text)], text),
        CityMap(text, high_street(), [layer], text, key=[("fire", text)], note=text),
    ]
    return Page(text, text, blocks, [text], text)


def test_text_stays_text_on_a_page_that_fetches_nothing():
    html = page_html(everything(NASTY))
    assert html.count("&lt;script&gt;&#34;") > 20
    assert not re.search(r'<script|<link|<img|https?:|href="[^#]', html)


def test_text_stays_text_in_the_terminal(capsys):
    print_page(everything(NASTY))
    shown = capsys.readouterr().out
    assert "\x1b" not in shown and shown.count("[/bold] [E12]") >= 8


def test_a_table_wider_than_the_screen_loses_no_digit(capsys):
    row = ["Total", *(f"{n},234,567.89" for n in range(12))]
    print_page(Page("Wide", "", [Table("", ["", *"abcdefghijkl"], [row])]))
    assert capsys.readouterr().out.split()[-13:] == row


def test_a_long_table_says_what_the_terminal_left_out(capsys):
    print_page(Page("Long", "", [Table("", ["n"], [[str(n)] for n in range(9)])]), most_rows=4)
    assert "5 more" in capsys.readouterr().out


def test_only_columns_of_numbers_are_set_to_the_right():
    rows = [["1", "−3 ± 2", "E5", "2 Jun 19:00", "–"], ["2", "4:05", "7", "3 Jun 07:00", "12%"]]
    assert Table("", "abcde", rows).numeric == [False, True, False, False, True]


def test_ticks_are_round_and_take_in_the_data():
    assert [words for _, words in round_ticks(0.13, 0.92, 5, "{:g}".format)] == [
        *("0", "0.2", "0.4", "0.6", "0.8", "1")
    ]


def test_clock_ticks_are_local_and_name_the_day_at_midnight():
    zone = ZoneInfo("America/New_York")
    start = datetime(2025, 7, 4, 21, 40, tzinfo=zone).timestamp()
    ticks = clock_ticks(start, start + 4 * 3600, zone, 4)
    assert [words for _, words in ticks] == ["22:00", "23:00", "5 Jul", "01:00"]


def test_thinning_a_long_line_keeps_its_one_brief_dip():
    heights = np.ones(50_000)
    heights[31_234] = 0
    (plot,) = LineChart("", [Series("", range(50_000), heights, "steps")]).plots()
    path = plot.traces[0].path
    assert path.count("L") < 4000 and f" {plot.y(0):g}L" in path


def test_charts_of_nothing_and_of_one_point_are_drawn():
    charts = [LineChart("", [Series("", x, x)]) for x in ([], [0.0], [np.nan])]
    html = page_html(Page("", "", [*charts, BarChart("", [Bar("a", 0, "0")])]))
    assert html.count("Nothing to draw") == 2 and "nan" not in html


def test_bars_share_one_scale_on_both_sides_of_zero():
    spans = BarChart("", [Bar("a", -1, ""), Bar("b", 3, "")]).spans()
    assert [span[1:] for span in spans] == [(0, 25), (25, 75)]


def test_a_map_shades_each_box_once_and_has_east_on_the_right():
    values = np.r_[np.zeros(20), np.linspace(1, 50, 8)]
    chart = CityMap("", high_street(), [Layer("", values)])
    frame = chart.frame()
    drawn = {c: path.count("M") for c, path in chart.boxes(chart.layers[0], frame, chart.shades())}
    assert (drawn[PLAIN], drawn[WARM[-1]], sum(drawn.values())) == (20, 2, 28)
    across = [x for _, x, _ in chart.houses(frame)]
    assert across == sorted(across) and round((across[1] - across[0]) / frame.mile, 2) == 1


def test_a_stray_box_is_left_off_the_map_and_the_page_says_so():
    boxes = [(east / 5, north / 5) for east in range(20) for north in range(20)]
    chart = CityMap("", town({"H1": (2, 2)}, {"L1": "H1"}, [*boxes, (2, -40)]))
    assert chart.frame().mile > 100
    assert "off the map: 1." in page_html(Page("", "", [chart]))


def test_shades_break_where_they_are_told_to():
    layer = Layer("", np.r_[-20, np.linspace(0, 200, 27)])
    shades = CityMap("", high_street(), [layer], breaks=(15, 30, 60, 180)).shades()
    assert ", ".join(shade.words for shade in shades) == (
        "-30 to -15, -15 to 0, 0 to 15, 15 to 30, 30 to 60, 60 to 180, over 180"
    )


def test_long_headers_push_no_figure_off_the_screen(capsys):
    columns = ["", *["A header of quite a few words"] * 5, *["n"] * 5]
    row = ["A row with a long label", *"12345", *(f"{n},234,567.89" for n in range(5))]
    print_page(Page("Wide", "", [Table("", columns, [row])]))
    assert set(row[1:]) <= set(capsys.readouterr().out.split())
