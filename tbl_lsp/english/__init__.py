"""Facts about English words: inflection, initial sounds, spelling variants and word classes."""
