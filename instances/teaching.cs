# talks people blocks rooms tracks slots blocksPerDay
16 16 3 2 3 4 3
# talk track presenter bestPaper
0 0 0 0
1 0 1 0
2 0 2 0
3 0 3 0
4 0 4 0
5 0 5 0
6 0 6 0
7 1 7 1
8 1 8 1
9 1 9 0
10 1 10 0
11 1 3 0
12 2 11 0
13 2 12 0
14 2 13 0
15 2 14 0
# person unavailableBlocks
0 2
1 2
2
3
4
5
6
7 1
8 2
9
10
11
12 1
13
14
15
# track attendance
0 100
1 80
2 30
# room capacity
0 80
1 50
# track chairs
0 0 1
1 9 10
2 11
# track organizers
0 2 4
1 15
2 15
