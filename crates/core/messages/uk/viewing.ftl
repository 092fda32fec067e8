## Finding one's way in a network

example-feeder-district = Район із 12 фідерів (умовні дані)
    .help = Вигаданий район: дві підстанції та дванадцять фідерів 10 кВ із резервними зв’язками між
        ними. Пошкоджуваність і тривалість робіт також вигадані.

result-outlets = Відхідні лінії
    .help = Головні ділянки, що відходять від джерел, і фідери, до яких вони належать.

symbol-fold = Згорнуті ділянки
fold-label = { $count } { $count ->
        [one] ділянка
        [few] ділянки
       *[other] ділянок
    }, { $length } км
fold-help = { $run } без навантажень, апаратів і відгалужень. Клацніть, щоб розгорнути.
go-to-feeder = Перейти до фідера «{ $feeder }»
legend-share-feeder = Частка ділянки в SAIDI цього фідера:
feeders-ranked = Фідери, від найгіршого
feeders-ranked-unit = SAIDI, хв на рік
all-feeders = Усі фідери
over-target = перевищує цільовий показник
over-target-assumed = перевищує цільовий показник за прийнятих припущень
find-no-match = Такої назви немає.
show-on-diagram = Показати на схемі
feeder-heading = Фідер «{ $feeder }»
saidi-of-network = SAIDI всієї мережі
figure-of-network = { $index } мережі
assume-whole-network = Основні показники стосуються всієї мережі з { $count } { $count ->
        [one] фідера
       *[other] фідерів
    }. Показники кожного окремо наведено в таблиці фідерів.
after-plan = { " " }після виконання плану
feeders-drawn = Тут наведено схеми не всіх фідерів: { $drawn } із { $total }. Решту можна
    переглянути на сторінці програми.

## Conclusions

feeders-miss = На { $count } з { $total } { $total ->
        [one] фідера
       *[other] фідерів
    } SAIDI{ $when } перевищує { $target }. Найгірший фідер — «{ $feeder }»: { $saidi } хв на рік.
feeders-miss-assumed = За прийнятих припущень на { $count } з { $total } { $total ->
        [one] фідера
       *[other] фідерів
    } SAIDI{ $when } перевищував би { $target }. Найгіршим був би фідер «{ $feeder }»: { $saidi } хв
    на рік.
feeders-within = Жоден із { $total } { $total ->
        [one] фідера
       *[other] фідерів
    }{ $when } не виходить за { $target }. Найбільший SAIDI — на фідері «{ $feeder }»: { $saidi } хв
    на рік.
feeders-within-assumed = За прийнятих припущень найгіршим із { $total } { $total ->
        [one] фідера
       *[other] фідерів
    }{ $when } був би фідер «{ $feeder }»: { $saidi } хв на рік.
