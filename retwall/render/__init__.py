"""Results as text and files. A renderer knows results, never walls or mechanics."""
