"""The settings' schema and files, and a project's tag corrections."""
