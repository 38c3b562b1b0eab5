"""Draws the results of tridinv. docs/report.md describes the page."""
