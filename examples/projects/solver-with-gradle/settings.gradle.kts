rootProject.name = "plate"

pluginManagement.repositories.mavenCentral()
