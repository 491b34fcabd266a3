"""What a solve needs of the machine: threads, workers, compiled kernels, files and progress."""
