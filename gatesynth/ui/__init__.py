"""The Streamlit app, with a folder for each page. common/page.py shows how one is put together."""
