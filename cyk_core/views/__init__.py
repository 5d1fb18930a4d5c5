"""Views: tables, pictures, exports and the player."""
