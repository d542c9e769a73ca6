project('consumer', 'c')

executable('consumer', '../main.c', dependencies: dependency('bmp'))
executable('consumer-static', '../main.c', dependencies: dependency('bmp', static: true))
