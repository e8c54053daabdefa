"""One module per command of ``vfco``. Each has ``configure(parser)`` and ``main(arguments)``."""
