## Pictures of networks

chart-scheme = Схема: внесок елементів у втрату живлення { $target }
chart-scheme-hours = Схема: внесок елементів у тривалість перерв у вузлі «{ $target }»
legend-over = понад { $value }
legend-less = менше
hover-part = { $name }: причина { $share } відмов
hover-part-hours = { $name }: { $share } тривалості перерв
scheme-not-drawn = Схему показано, лише якщо вузлів не більше { $nodes }, а елементів не більше { $elements }.
chart-graph = Граф станів
hover-state = Стан { $state }; імовірність { $probability }
hover-transition = { $from } → { $to }: { $rate } на годину
