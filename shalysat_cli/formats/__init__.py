"""One file or folder a format, its reader beside its writer."""
