plugins {
    kotlin("jvm") version "2.2.21"
    application
}

repositories {
    mavenLocal()
    mavenCentral()
}

dependencies {
    implementation("dev.legato:legato-solver:1.1.0")
}

application {
    mainClass = "PlateKt"
    applicationDefaultJvmArgs = listOf("--add-modules=jdk.incubator.vector")
}
