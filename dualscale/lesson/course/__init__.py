"""The course: its words in `text`, and what each screen's picture starts from in `scenes`."""
