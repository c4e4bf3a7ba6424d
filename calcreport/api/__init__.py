"""What a program or a notebook uses."""
