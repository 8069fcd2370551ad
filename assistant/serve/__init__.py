"""The console in a browser: textual-serve's terminal, behind guards that it lacks."""
