"""The geodesic cost C₀: the least ∫ √(vᵀRv) dt over the pulses that make a gate exactly."""
