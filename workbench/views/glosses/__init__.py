"""Interlinear text, by the Leipzig Glossing Rules."""
