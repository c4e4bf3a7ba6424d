"""Makes many runs of one design: schedules, the lightest section and load-span tables, with their files."""
