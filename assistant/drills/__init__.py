"""Training: an evening in which the trainee makes the moves, and its debrief."""
