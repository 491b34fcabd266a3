"""The max-plus method: V as the lower envelope of one function for each word of steps."""
