"""The derivations of each study, from premises to the routines that get generated."""
