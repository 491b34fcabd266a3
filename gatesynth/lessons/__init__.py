"""The calculators that the Learn page offers under "Data and code". These paths stay."""
