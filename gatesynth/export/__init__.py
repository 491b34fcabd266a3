"""Results as files: tables, circuits, figures and pages."""
