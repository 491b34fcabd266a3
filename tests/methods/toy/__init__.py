"""A fifth method, which test_fifth_method.py adds to a copy of the package."""
