"""What the pages share: the frame, the link, fields, charts and waiting for solves."""
