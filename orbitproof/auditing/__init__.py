"""The audit: check our own work, then judge each study's claims."""
