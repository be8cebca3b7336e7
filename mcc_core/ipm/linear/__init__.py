"""The linear algebra behind the Newton system, and what it costs."""
