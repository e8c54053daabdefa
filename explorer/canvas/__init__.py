"""The one browser component: its scripts, its styles and how they are bundled."""
