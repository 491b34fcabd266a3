"""The live map on a page: what Explore and Compare share."""
