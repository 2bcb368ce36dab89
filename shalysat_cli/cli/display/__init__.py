"""What each command prints. Imported only when there is something to show."""
