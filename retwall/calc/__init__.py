"""Traced arithmetic: values that know their unit and how they came about."""
