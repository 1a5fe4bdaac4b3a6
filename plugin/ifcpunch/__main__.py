"""``python -m ifcpunch``."""

from ifcpunch.cli import script

script()
