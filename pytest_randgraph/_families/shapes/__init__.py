"""The shapes that the strategies aim at bugs.

A shape is a list of pairs on the nodes `0..n-1`, numbered in the order in which they were
built. It may hold repeats and loops, or miss a family in any other way: the family repairs it.
"""
