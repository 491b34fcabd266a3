"""How hard is a quantum gate to make?"""
