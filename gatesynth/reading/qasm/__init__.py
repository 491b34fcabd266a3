"""Reading the gate that an OpenQASM circuit makes."""
