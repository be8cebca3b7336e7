"""The Streamlit side: navigation, a visitor's choices, widgets, and mounting the player."""
