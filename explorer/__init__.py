"""The vfco app and command line."""
