"""The Streamlit side of CYK Lab: its pages, and the lessons that they open on."""
