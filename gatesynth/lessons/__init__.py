"""The numbers behind the lessons and the study of pruning. Nothing here draws or solves."""
