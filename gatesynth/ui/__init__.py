"""The Streamlit app. page.py shows how a page is put together."""
