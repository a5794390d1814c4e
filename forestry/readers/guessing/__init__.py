"""Step 4: every guess about what a file means, where no grammar or header settles it."""
