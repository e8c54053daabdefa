c A decomposition of the sample "Winding river" with faults for the debugger to find.
c Mend them one by one: put 14 back in bag 2, then 28 in bag 5, then split bag 3.
c unbreakable 4 2
s td 6 14 42
b 1 20 21 22 23 24
b 2 13 15 16 17 18 19 20 21
b 3 1 2 3 4 5 6 7 8 9 10 11 12 13 14
b 4 23 24 25 26 27 28 29 31 33
b 5 33 35 36 37 38 39 40 41 42
b 6 28 30 32 34 36
1 2
2 3
1 4
4 5
5 6
