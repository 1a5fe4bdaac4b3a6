"""Mechanics and code rules. Knows no file, IFC or spreadsheet."""

from ifcpunch.engine.checks.all_joints import check_connections
from ifcpunch.engine.checks.assumptions import assumptions
from ifcpunch.engine.checks.governing import check_connection

__all__ = ["assumptions", "check_connection", "check_connections"]
