## Finding one's way in a network
