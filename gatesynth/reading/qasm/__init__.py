"""OpenQASM: reading circuits of standard gates, and writing pulses as circuits."""
