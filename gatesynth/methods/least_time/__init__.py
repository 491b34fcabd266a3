"""The least time T on a device, under an always-on drift and limits on the amplitudes."""
