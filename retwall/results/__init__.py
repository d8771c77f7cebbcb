"""What an analysis gives, as frozen data. Renderers know nothing else."""
