"""Solves in the background, shared by all visitors. Nothing here knows of Streamlit."""
