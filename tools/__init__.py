"""What a user does with a railroad."""
