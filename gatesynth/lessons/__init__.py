"""The calculators that two lessons offer to their readers. These paths stay."""
